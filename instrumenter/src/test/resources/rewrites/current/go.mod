module example.com/current

go 1.25
