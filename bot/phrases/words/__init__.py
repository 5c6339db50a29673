"""The vocabulary: tables of phrases, each row with its meaning."""
