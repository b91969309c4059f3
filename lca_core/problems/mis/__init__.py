"""The maximal independent set, by Luby's rounds."""
