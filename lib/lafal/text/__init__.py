"""Running text: cleaning it, and finding its tokens."""
