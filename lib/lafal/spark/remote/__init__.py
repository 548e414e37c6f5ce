"""Files at URIs: reading them, and replacing an output safely."""
