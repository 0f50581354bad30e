"""Changes that reach across a document. Each returns a new document in which every reference still holds."""
