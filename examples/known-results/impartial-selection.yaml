description: The best impartial choice of one of three agents, with advice and without.
setting: ../impartial-selection.js
frontier: { consistency: [1, 1.2] }
