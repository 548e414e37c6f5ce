"""The public Model, and the ways to get one: training, or the bundled models."""
