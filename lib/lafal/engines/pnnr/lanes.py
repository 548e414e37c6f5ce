"""The shape of the blocks in which patterns are sieved."""

LANES = 64  # patterns in a block
BINS = 32  # as many table entries as two byte shuffles reach
