"""Words to pronunciations: the sources that are asked in turn, and the notation."""
