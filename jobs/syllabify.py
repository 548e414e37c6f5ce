"""`lafal syllabify` as a Spark job."""

import sys

from lafal.cli import main

if __name__ == "__main__":
    main(["syllabify", "--spark", *sys.argv[1:]])
