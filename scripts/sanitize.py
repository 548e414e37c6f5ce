"""Tests and fuzzes the native modules under AddressSanitizer and UBSan: make sanitize

They are built in a copy of the package, so that the checkout's own stay as they are.
"""

import os
import shlex
import shutil
import subprocess
import sys

from build_native import ROOT, SOURCES, SUFFIX, build, compiler

FOLDER = ROOT / "build" / "sanitized"
FLAGS = ("-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
FUZZER = "tests/test_fuzzing.py"
TESTS = (
    *("tests/engines", "tests/speech", "tests/storage", "tests/text", "tests/words"),
    *("tests/languages/id/test_stems.py", "tests/languages/id/test_syllables.py"),
    *("tests/lexicon/test_alignment.py", "tests/lexicon/test_spellings.py"),
    "tests/model/test_formats.py",
    # These spend their time in training, which is very slow here. Other tests train briefly.
    "--ignore=tests/engines/ensemble/test_ensemble.py",
    *(f"--ignore=tests/engines/neural/test_{name}.py" for name in ("fitting", "neural")),
)


def sanitized_package() -> dict[str, str]:
    """Builds it, and gives the variables under which Python runs it."""
    lib = FOLDER / "lib"
    for path in lib.rglob("*"):
        if path.is_file() and not path.name.endswith(SUFFIX):
            path.unlink()
    shutil.copytree(SOURCES, lib, ignore=shutil.ignore_patterns("*.so"), dirs_exist_ok=True)
    build(lib, FOLDER / "work", FLAGS)
    # Python itself is not built with the sanitizer, which must also see Arrow's C++ exceptions.
    asks = ([*shlex.split(compiler()), f"-print-file-name=lib{n}.so"] for n in ("asan", "stdc++"))
    return {
        "PYTHONPATH": str(lib),
        "PYTHONMALLOC": "malloc",
        "LD_PRELOAD": ":".join(subprocess.check_output(ask, text=True).strip() for ask in asks),
        "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1",
        "UBSAN_OPTIONS": "print_stacktrace=1",
    }


def main(seconds: str, *tests: str) -> None:
    variables = os.environ | sanitized_package() | {"LAFAL_FUZZ_SECONDS": seconds}
    # A sanitizer ends the process, so its report must not wait in pytest's capture.
    command = [sys.executable, "-m", "pytest", "-q", "-x", "--capture=sys"]
    sys.exit(subprocess.call([*command, *(tests or (FUZZER, *TESTS))], cwd=ROOT, env=variables))


if __name__ == "__main__":
    main(*sys.argv[1:])
