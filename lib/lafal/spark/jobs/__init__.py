"""The commands on Spark: their input as DataFrames, their work as tasks, and their output."""
