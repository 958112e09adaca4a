"""Tables of many kinds, in other words and orders than those of files/.

Each module's KINDS gives for a table: the file, the plain shop that it means, how many questions
it asks, and any options.
"""
