graph [
  node [ id 0 label "Team" ip 1 graphics 0 ]
  node [ id 2 label "b" e 3 target 0 ]
]
