"""What to change in a member that fails."""
