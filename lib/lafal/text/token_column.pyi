import pyarrow as pa

from lafal.text.spoken_text import SpokenText

def token_column(text: SpokenText, *, shared_words: bool = False) -> pa.ListArray: ...
