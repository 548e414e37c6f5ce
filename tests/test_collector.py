import gc

import pytest

from lafal.collector import collector_paused


@pytest.mark.parametrize("is_on", [True, False])
def test_the_collector_is_left_as_it_was_even_after_a_failure(is_on):
    (gc.enable if is_on else gc.disable)()
    try:
        with pytest.raises(ZeroDivisionError), collector_paused():
            _ = 1 / gc.isenabled()
        assert gc.isenabled() is is_on
    finally:
        gc.enable()
