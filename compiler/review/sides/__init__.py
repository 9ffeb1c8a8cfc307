"""Opens two projects, and pairs what stands for the same thing in each."""
