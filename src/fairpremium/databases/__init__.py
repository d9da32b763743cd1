"""Publishing to other people's database servers."""
