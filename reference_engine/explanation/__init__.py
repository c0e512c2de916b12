"""Says which clauses and open readings decided an outcome. Nothing here can change one."""
