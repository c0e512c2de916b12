"""What is known of a book from requests and events alone.

Prices here are signed: a buy's is positive and a sell's negative. Higher is then more aggressive on both
sides, two orders meet when their prices add up to zero or more, and the code can speak of buys alone.
"""
