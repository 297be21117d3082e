"""Raw text to tokens and back. Start at `tokenizer`."""
