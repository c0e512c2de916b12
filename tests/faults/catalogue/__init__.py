"""The faults, by the part of the rule that they break. Sentences speak of buys; sells mirror them."""
