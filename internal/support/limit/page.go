package limit

// PageFile is the limit on a file that is written in the browser, where files are held in memory.
var PageFile = declare("files written in the browser", 50_000_000, "bytes", "write it with the program for the terminal")
