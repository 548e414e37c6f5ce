import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from num2words import num2words

from lafal.languages import language_named
from lafal.languages.en.normalization import numerals

NORMALIZER = language_named("en").normalizer
LEXICON = {"nasa", "the", "tell", "this", "who", "mix", "iphone", "mit"}


@pytest.fixture(scope="module")
def said(speaker):
    return speaker(NORMALIZER, LEXICON)


def test_numbers(said, written, spoken):
    """
    0 => zero
    42 => forty two
    1,250,000 => one million two hundred fifty thousand
    3.14 => three point one four
    -5 => minus five
    007 => zero zero seven
    1st 22nd 103rd 12th 40TH => first twenty second one hundred third twelfth fortieth
    1,000th => one thousandth
    17% => seventeen percent
    5-10% => five to ten percent
    1/2 => one half
    3/4 => three quarters
    2 1/2 => two and a half
    2⅛ => two and an eighth
    24/7 => twenty four/seven
    16:9 => sixteen to nine
    4x4 4 x 4 => four by four four by four
    50k => fifty thousand
    #1 => number one
    1.2.3 => one point two point three
    123.4567 => one hundred twenty three point four five six seven
    555-1234 => five five five one two three four
    (212) 555-0199 => (two one two) five five five zero one nine nine
    500-1000 => five hundred to one thousand
    """
    assert said(written) == spoken


def test_years_dates_and_times(said, written, spoken):
    """
    in 1984, => in nineteen eighty four,
    1900 1905 => nineteen hundred nineteen oh five
    2000 2005 2024 => two thousand two thousand five twenty twenty four
    1,984 => one thousand nine hundred eighty four
    1984 km => one thousand nine hundred eighty four kilometers
    in 1984 $5 => in nineteen eighty four five dollars
    1939-45 => nineteen thirty nine to forty five
    the 1990s and '80s => the nineteen nineties and 'eighties
    1900s 2000s => nineteen hundreds two thousands
    March 3, 2021 => march third, twenty twenty one
    Jan. 21st => january twenty first
    May 3-5 => may third to fifth
    you may 3 times => you may three times
    Sept. 2001 => september two thousand one
    on 4 July 1776 => on the fourth of july seventeen seventy six
    the 4th July => the fourth of july
    3/14/2020 => march fourteenth twenty twenty
    14/3/2020 => march fourteenth twenty twenty
    2020-03-14 => march fourteenth twenty twenty
    3:05 => three oh five
    3:00 => three o'clock
    3:00 PM => three p m
    at 5am, I am => at five ay m, i am
    9.30 a.m. today => nine thirty ay m today
    9am-5pm => nine ay m to five p m
    44 BC => forty four b c
    """
    assert said(written) == spoken


def test_money_and_units(said, written, spoken):
    """
    $1 => one dollar
    $1,984 => one thousand nine hundred eighty four dollars
    $2.50 => two dollars and fifty cents
    $5.00 => five dollars
    $0.01 => one cent
    £3.20 => three pounds and twenty pence
    €2.5 million => two point five million euros
    $5bn => five billion dollars
    $5-$10 => five dollars to ten dollars
    $20/month => twenty dollars per month
    20 USD => twenty u s dollars
    1 km, 21 km, 1.1km => one kilometer, twenty one kilometers, one point one kilometers
    1/2 tsp => one half teaspoon
    6 ft => six feet
    60 mph => sixty miles per hour
    5 mg/kg => five milligrams per kilogram
    3 m² => three square meters
    -3 °C => minus three degrees celsius
    5 in all => five in all
    """
    assert said(written) == spoken


def test_abbreviations_and_capitals(said, written, spoken):
    """
    Mr. and Mrs Smith => mister and missus smith
    Dr. Lee of St. Louis => doctor lee of saint louis
    Main St. is near => main street is near
    Gen. Lee Jr., etc. => general lee junior, et cetera.
    No. 5, no. Go => number five, no. go
    e.g. this => for example this
    the FBI's CDs => the f b i's c d's
    NASA MIT => nasa m i t
    UNESCO => unesco
    the US and the WHO => the u s and the w h o
    TELL US THIS => tell us this
    U.S.A. => u s ay.
    A cat I saw => a cat i saw
    Plan A failed, so A or B, not A => plan ay failed, so ay or b, not ay
    Once Upon A Time => once upon a time
    Q&A => q and ay
    Ph.D. PhD => p h d. p h d
    MP3 html iPhone => m p three h t m l iphone
    Henry VIII => henry the eighth
    World War I ended => world war one ended
    the book I read => the book i read
    MIX => mix
    don't => don't
    """
    assert said(written) == spoken


@pytest.mark.parametrize("line", ["Dr Lee", "FBI", "km"])
def test_a_users_entry_is_left_as_written(speaker, line):
    assert (
        speaker(NORMALIZER, user_words=["dr", "fbi", "km"])(f"5 {line}") == f"five {line.lower()}"
    )


@given(st.integers(0, 2100) | st.integers(0, 10**18 - 1))
def test_number_words_agree_with_num2words(value):
    def reference(kind):
        return " ".join(re.sub(r"\band\b|[-,]", " ", num2words(value, to=kind)).split())

    assert numerals.cardinal(value) == reference("cardinal")
    assert numerals.ordinal(value) == reference("ordinal")
    if 1000 <= value <= 2100:
        assert numerals.year(value) == reference("year")


FRAGMENTS = [*"0159 .,-/:%x²½$+(", "000", "19", "th", "km", "May ", "s", "pm", "A", "million"]


@given(st.lists(st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join), min_size=20))
def test_every_digit_is_spoken(said, lines):
    for line in lines:
        assert not re.search("[0-9]", said(line)), line
