"""The DataFrame functions. They read and write no file."""
