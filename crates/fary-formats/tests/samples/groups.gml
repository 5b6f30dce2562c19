graph [
  node [ id 0 label "Team" isGroup 1 graphics [ x 100.0 y 50.0 w 200.0 h 100.0 fill "#EEEEEE" ] ]
  node [ id 1 label "a" gid 0 ]
  node [ id 2 label "b" gid 0 ]
  node [ id 3 label "c" ]
  edge [ source 1 target 2 ]
  edge [ source 3 target 0 ]
]
