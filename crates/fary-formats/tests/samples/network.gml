Creator "a text editor"
# A comment.
graph [
  directed 1
  name "network"
  node [ id 10 label "K&ouml;ln" graphics [ x 1.0 y 2.0 w 30 h 20 fill "#CCCCFF" ] ]
  node [ id 20 label "Liège" port 80 port 443 owner [ name "x" share .5 ] ]
  node [ id 30 label "Metz" gid 20 ]
  edge [ source 10 target 20 graphics [ fill "#000000" Line [ point [ x 5.0 y 5.0 ] ] ] ]
  edge [ source 20 target 30 weight 1.5 ]
]
