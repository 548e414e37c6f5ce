"""Scheduled rebuilds of a model and its dictionary, in versions."""
