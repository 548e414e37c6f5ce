from lafal.text.cache import Cache


def ask(cache, keys):
    """The keys that had to be computed."""
    missing = cache.missing(keys)
    assert cache.values(keys, missing, map(str.upper, missing)) == [key.upper() for key in keys]
    return missing


def test_a_frequent_key_outlives_any_number_of_rare_ones():
    cache = Cache(size=10)
    computed = [key for n in range(200) for key in ask(cache, ["dan", f"rare{n}", f"odd{n}"])]
    assert computed.count("dan") == 1


def test_no_more_than_two_generations_are_held():
    cache = Cache(size=10)
    keys = [f"rare{n}" for n in range(100)]
    for key in keys:
        ask(cache, [key])
    assert len(cache.missing(keys)) >= 80


def test_a_batch_may_be_larger_than_the_cache():
    keys = [f"rare{n}" for n in range(100)]
    assert ask(Cache(size=3), keys) == keys


def test_a_long_key_is_not_held():
    cache = Cache(size=10)
    ask(cache, ["a" * 10_000, "a"])
    assert ask(cache, ["a" * 10_000, "a"]) == ["a" * 10_000]
