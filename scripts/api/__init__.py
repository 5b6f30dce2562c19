"""Each module lists the *facts* of one interface: sentences on which a user's program may rely.

Facts are worded so that an addition only adds some. An interface is thus broken if one of its facts is gone.
"""
