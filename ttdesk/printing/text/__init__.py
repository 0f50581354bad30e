"""Text in any script: finding fonts, ordering, shaping and wrapping."""
