"""`lafal phonemize` as a Spark job."""

import sys

from lafal.cli import main

if __name__ == "__main__":
    main(["phonemize", "--spark", *sys.argv[1:]])
