"""Lafal on Spark."""
