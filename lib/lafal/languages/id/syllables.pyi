# Only native code calls this module; see `syllables.pxd`.
