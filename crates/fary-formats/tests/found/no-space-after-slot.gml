graph [ name "a"# comment
node [ id 1 graphics [w 1 x "2"y 3] ]# comment
]