package mapfile

import (
	"regexp"
	"strconv"
	"strings"
)

// marks has the signs that regulations, word processors and spreadsheets use for degrees, minutes and seconds.
var marks = strings.NewReplacer(
	"º", "°", "˚", "°", "⁰", "°", "''", `"`, "′′", `"`, "’’", `"`, "´´", `"`, "′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "ʹ", "'", "ʼ", "'",
	"″", `"`, "”", `"`, "“", `"`, "ʺ", `"`, "−", "-", "–", "-", "‐", "-", "‑", "-", "\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u200b", "", "\x00", "", "\ufeff", "",
	"\r\n", "\n", "\r", "\n",
)

var (
	unitWords       = regexp.MustCompile(`(?i)(\d) ?(deg(?:rees?|rés?)?|grados?|min(?:utes?|utos?)?|se[cg](?:ond(?:es?|s)?|undos?)?)\b\.?`)
	letterUnits     = regexp.MustCompile(`(\d)d ?([\d.]+)['m]`)
	hemisphereWords = regexp.MustCompile(`(?i)([\d°'"] ?)(?:(?:de )?(?:latitude?|longitude?|lat|long?)\.? )?(north|nord|norte|south|sud|sur|east|este?|west|ouest|oeste)\b`)
	// A mark may stand before the decimals, as in 14°12'.50N.
	earlyMark = regexp.MustCompile(`(\d)(['"°])\.(\d+)`)
)

// plainAngles respells the angles in a text with ASCII marks and one letter for the hemisphere.
func plainAngles(source string) string {
	source = letterUnits.ReplaceAllString(marks.Replace(source), "$1°$2'")
	source = unitWords.ReplaceAllStringFunc(source, func(match string) string {
		return match[:1] + map[string]string{"d": "°", "g": "°", "m": "'", "s": `"`}[strings.ToLower(strings.TrimSpace(match[1:])[:1])]
	})
	source = hemisphereWords.ReplaceAllStringFunc(source, func(match string) string {
		parts := hemisphereWords.FindStringSubmatch(match)
		return parts[1] + strings.Replace(strings.ToUpper(parts[2][:1]), "O", "W", 1)
	})
	return earlyMark.ReplaceAllString(source, "$1.$3$2")
}

// numbers is up to three numbers, with or without their marks.
const numbers = `\d+(?:\.\d+)?(?:(?: *[°'] *|[ :-] *|\t)\d+(?:\.\d+)?){0,2} *[°'"]*`

var (
	wholeAngle = regexp.MustCompile(`^([NSEWO]?) *([-+]?) *(` + numbers + `)[ \t]*([NSEWO]?)\.?(?: (?:LAT|LON)\w*\.?)?$`)
	anglePart  = regexp.MustCompile(`(\d+(?:\.\d+)?) *([°'"]?)`)
)

// angle is a coordinate in degrees. Its hemisphere is N, S, E or W, or empty if it has none.
type angle struct {
	degrees    float64
	hemisphere string
}

func (a angle) isLatitude() bool { return a.hemisphere == "N" || a.hemisphere == "S" }

// readAngle reads a cell that plainAngles has respelt. The hemisphere is that of its column, if that names one.
func readAngle(cell, hemisphere string) (a angle, ok bool) {
	cell = strings.ToUpper(strings.TrimSpace(strings.ReplaceAll(cell, ",", ".")))
	if value, err := strconv.ParseFloat(cell, 64); err == nil && strings.Contains(cell, "E") { // a spreadsheet's 1.42E+01
		cell = strconv.FormatFloat(value, 'f', -1, 64)
	}
	match := wholeAngle.FindStringSubmatch(cell)
	if match == nil || match[1] != "" && match[4] != "" {
		return a, false
	}
	// O is ouest or oeste.
	own := strings.Replace(match[1]+match[4], "O", "W", 1)
	if a.hemisphere = own; own == "" {
		a.hemisphere = hemisphere
	}
	parts := anglePart.FindAllStringSubmatch(match[3], -1)
	// Notices to mariners run the digits together, as in 141200N 0174800W.
	if whole, _, _ := strings.Cut(parts[0][1], "."); len(parts) == 1 && own != "" && len(whole) >= 4 && len(whole) <= 7 && parts[0][2] == "" {
		digits, cut := parts[0][1], 2+len(whole)%2
		if parts = [][]string{{"", digits[:cut], ""}, {"", digits[cut:], ""}}; len(whole) > 5 {
			parts = [][]string{parts[0], {"", digits[cut : cut+2], ""}, {"", digits[cut+2:], ""}}
		}
	}
	for n, part := range parts {
		value, err := strconv.ParseFloat(part[1], 64)
		if err != nil || n > 0 && value > 60 || n < len(parts)-1 && strings.Contains(part[1], ".") || part[2] != "" && part[2] != []string{"°", "'", `"`}[n] && n < 2 {
			return a, false
		}
		a.degrees += value / []float64{1, 60, 3600}[n]
	}
	if match[2] == "-" || a.hemisphere == "S" || a.hemisphere == "W" {
		a.degrees = -a.degrees
	}
	// A minus sign may repeat a letter, but not contradict it.
	return a, match[2] != "-" || own != "N" && own != "E"
}
