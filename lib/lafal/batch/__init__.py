"""Work on files, a block at a time. Steps do not know whether they run here or on Spark."""
