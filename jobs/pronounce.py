"""`lafal pronounce` as a Spark job."""

import sys

from lafal.cli import main

if __name__ == "__main__":
    main(["pronounce", "--spark", *sys.argv[1:]])
