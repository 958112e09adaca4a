"""What a shop is: instances, objectives, the timing of plans, results and what they tell."""
