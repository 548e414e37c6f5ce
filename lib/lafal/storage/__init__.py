"""A model as it is stored: a manifest and Parquet tables."""
