"""`lafal rebuild` as a Spark job."""

import sys

from lafal.cli import main

if __name__ == "__main__":
    main(["rebuild", "--spark", *sys.argv[1:]])
