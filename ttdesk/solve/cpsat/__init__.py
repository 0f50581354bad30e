"""Every primitive as CP-SAT constraints: for proofs, exact repairs and small or knotted problems."""
