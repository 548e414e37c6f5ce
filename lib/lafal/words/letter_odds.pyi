RUN: int
SYMBOLS: int
STEPS: int

def log_odds(weights: memoryview, word: str) -> float: ...
