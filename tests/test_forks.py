import subprocess
import sys

import pytest

# The thread dwells in one step of its work, and the main thread forks meanwhile.
SCRIPT = """
import os, signal, sys, threading, time
import lafal

model = lafal.train({"abe": "a b ə", "eba": "e b a"}, engine="ila")
call, step = getattr(model, sys.argv[1]), sys.argv[2]
inside = threading.Event()

def dwell(frame, *_):
    if frame.f_code.co_name == step and not inside.is_set():
        inside.set()
        time.sleep(0.3)

threading.setprofile(dwell)
threading.Thread(target=call, args=["bebe"]).start()
assert inside.wait(60)
if not os.fork():
    signal.alarm(60)
    print(ascii(call("bebe")), flush=True)
    os._exit(0)
os.wait()
print(ascii(call("bebe")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.parametrize(
    ("method", "step"), [("phonemize", "answer"), ("tokens", "engine"), ("pronounce", "engine")]
)
def test_a_child_forked_while_another_thread_works_answers_as_its_parent(method, step):
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT, method, step], capture_output=True, text=True
    )
    answers = run.stdout.splitlines()
    assert len(answers) == 2, run.stderr
    assert answers[0] == answers[1]
