"""Real-world failure risk from accounts, and the losses that a fund meets over the cycle."""
