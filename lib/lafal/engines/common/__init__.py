"""What several engines share: their interface, letter classes, patterns and shards."""
