"""Measuring accuracy: metrics, folds, noise and experiments."""
