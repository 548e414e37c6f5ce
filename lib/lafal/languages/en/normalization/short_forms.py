"""What English signs and short forms stand for. `one/many` gives a singular and a plural."""

from lafal.languages.matching import table, word_set

# A dictionary gives a lone letter its name, except that `a` is first of all the article.
LETTER_NAMES = {"a": "ay"}
LETTERED = word_set("appendix class exhibit figure grade group hepatitis plan series type vitamin")

# Capitals that are spelled out although a dictionary may hold them as a word or a name.
INITIALISMS = word_set("""
    ADA AI API CIA CEO DOA DOE DOJ EPA ETA EU FAA IOU IPA IPO IRA IRS LA MIA MIT NYU OS POW RIP ROI
    SOS UAE UFO UK UN URL USA
""")
# These are words only among other capitals.
WORDS_OR_INITIALS = word_set("AD AM ID IT LED SAT US WHO")
TWO_LETTER_WORDS = word_set("""
    AH AN AS AT BE BY DO GO HA HE HI IF IN IS ME MY NO OF OH OK ON OR OX SO TO UP WE
""")

# With or without a stop. These never end a sentence, so a stop after one is its own.
TITLES = table("""
    mr=mister, mrs=missus, ms=miz, messrs=messieurs, prof=professor, sgt=sergeant, lt=lieutenant,
    capt=captain, cpl=corporal, cmdr=commander, pvt=private, mt=mount, vs=versus,
    approx=approximately
""")
ABBREVIATIONS = TITLES | table("""
    dr=doctor, st=saint, jr=junior, sr=senior, etc=et cetera, ltd=limited, inc=incorporated,
    corp=corporation, dept=department, govt=government, blvd=boulevard, rd=road, hwy=highway,
    bros=brothers, misc=miscellaneous, bldg=building
""")
# What these mean when no name follows.
UNNAMED = table("st=street, dr=doctor")
# Only with a capital and before a full stop, since otherwise they are words or names.
TITLES_BEFORE_STOP = table("""
    gen=general, gov=governor, sen=senator, rep=representative, rev=reverend, col=colonel,
    maj=major, adm=admiral, hon=honorable, pres=president, fr=father, ft=fort
""")
BEFORE_STOP = TITLES_BEFORE_STOP | table("""
    co=company, ave=avenue, univ=university, assn=association, esq=esquire, tue|tues=Tuesday,
    mon=Monday, thu|thur|thurs=Thursday, fri=Friday, feb=February, apr=April, aug=August,
    sep|sept=September, oct=October, nov=November, dec=December
""")
DOTTED = table("e.g.=for example, i.e.=that is, w/o=without, w/=with, c/o=care of")
BEFORE_NUMBER = table("""
    no=number, nos=numbers, vol=volume, fig=figure, ch=chapter, sec=section, p=page, pp=pages,
    apt=apartment, ext=extension, tel=telephone, ca=circa, est=established
""")

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH_NAMES = {name.lower(): month for month in MONTHS for name in (month, month[:3])}
MONTH_NAMES["sept"] = "September"

CURRENCIES = table("""
    $=dollar/dollars, US$|USD=u s dollar/u s dollars, £|GBP=pound/pounds, €|EUR=euro/euros,
    A$|AUD=Australian dollar/Australian dollars, C$|CAD=Canadian dollar/Canadian dollars,
    ¥|JPY=yen, ₹|INR|Rs=rupee/rupees, Rp|IDR=rupiah
""")
HUNDREDTHS = table("dollars|euros=cent/cents, pounds=penny/pence")
MONEY_SCALES = table("""
    thousand|k=thousand, million|m|mn=million, billion|b|bn=billion, trillion|tn=trillion
""")

# After a number.
UNITS = CURRENCIES | table("""
    km=kilometer/kilometers, m=meter/meters, cm=centimeter/centimeters, mm=millimeter/millimeters,
    nm=nanometer/nanometers, mi=mile/miles, ft=foot/feet, yd=yard/yards, kg=kilogram/kilograms,
    g=gram/grams, mg=milligram/milligrams, lb|lbs=pound/pounds, oz=ounce/ounces, L=liter/liters,
    ml|mL=milliliter/milliliters, gal=gallon/gallons, tsp=teaspoon/teaspoons,
    tbsp=tablespoon/tablespoons, ha=hectare/hectares, h|hr|hrs=hour/hours, min|mins=minute/minutes,
    sec|secs=second/seconds, ms=millisecond/milliseconds, yr|yrs=year/years,
    mph=mile per hour/miles per hour, kph|km/h=kilometer per hour/kilometers per hour,
    m/s=meter per second/meters per second, Hz=hertz, kHz=kilohertz, MHz=megahertz, GHz=gigahertz,
    V=volt/volts, W=watt/watts, kW=kilowatt/kilowatts, MW=megawatt/megawatts,
    kWh=kilowatt hour/kilowatt hours, KB|kB=kilobyte/kilobytes, MB=megabyte/megabytes,
    GB=gigabyte/gigabytes, TB=terabyte/terabytes, Mbps=megabit per second/megabits per second,
    dB=decibel/decibels, kcal=kilocalorie/kilocalories, °C|℃=degree Celsius/degrees Celsius,
    °F|℉=degree Fahrenheit/degrees Fahrenheit, °=degree/degrees, ¢=cent/cents
""")
POWERS = table("2|²=square, 3|³=cubic")
# After an amount and a slash, these and the units make it `per`.
MEASURES = word_set("second minute hour day night week month year person share barrel gallon mile")

SIGNS = table("""
    %=percent, &=and, +=plus, ==equals, ×=times, ÷=divided by, ±=plus or minus, §=section,
    °=degrees, ²=squared, ³=cubed
""")
SIGNS_BEFORE_NUMBER = table("-|−=minus, #=number, <=less than, >=more than, ~|≈=about")

# A Roman numeral is a cardinal after the first of these, and an ordinal after the second.
NUMBERED = word_set("""
    act appendix article book bowl chapter class episode grade level part phase scene section stage
    title type volume war
""")
MONARCHS = word_set("""
    alexander benedict catherine charles constantine edward elizabeth ferdinand francis frederick
    george gregory henry ivan james john leo louis mary napoleon nicholas paul peter philip pius
    richard wilhelm william
""")
