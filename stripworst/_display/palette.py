"""Okabe and Ito's colours, which readers with any common colour blindness can tell apart."""

BLUE, AMBER, GREEN, RED, PINK, SKY = "#0072b2 #e69f00 #009e73 #d55e00 #cc79a7 #56b4e9".split()
#: Backgrounds.
PALE_BLUE, PALE_YELLOW = "#d3ebf9", "#fdeea0"
#: For series in turn, each with a second cue in its marker.
SERIES = list(zip([BLUE, AMBER, GREEN, PINK, RED, SKY, "#000000", "#999999"], "o^sDvPX*"))
