# The tests of `geosfs verify`.
