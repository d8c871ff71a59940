"""Local searches: most cells keep their symbols, and a few are filled anew.

completion    one square, a few rows at a time
groups        sets of cells that can be refilled independently of one another
planting      a trade first, and then the squares that hold it
stepping      from known values to missing ones, by any kind of step
neighbourhoods  such steps, by a solver that refills a few cells of known squares
one_value     squares for one t, in ever larger regions
many_values   squares for many t at once, from one incremental solver
markov, walk  random moves, and the paper's search by them; these need no solver
"""
