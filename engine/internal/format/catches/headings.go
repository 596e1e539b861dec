package catches

import (
	"slices"
	"strings"
	"unicode"
)

// The roles of a column.
const (
	roleYear   = "year"
	roleCatch  = "catch"
	roleIndex  = "index"
	roleEffort = "effort"
	roleStock  = "stock"
	// roleOther is a heading that is known to be none of those.
	roleOther = "other"
)

// vocabulary is words in English, French and Spanish, with no accents. One that ends in a star is a stem.
type vocabulary []string

func words(list string) vocabulary { return strings.Fields(list) }

var (
	yearWords  = words("year years yr yrs yy yyyy annee annees an ans ano anos anio anios anno season saison temporada")
	timeWords  = words("date fecha time period periode periodo campagne campana")
	catchWords = words(`catch* landing* landed yield* harvest* removal* production produccion ct obsc captur* prise prises debarq* desembar* descarga*
		apport apports`)
	weightWords = words("t tonne* ton tons tonelada* tonnage mt kt kg kilo* lb lbs pounds weight poids peso quantity quantite* cantidad c")
	indexWords  = words(`cpue* lpue* cpua pue npue wpue index* indice* idx abundan* abondan* biomas* survey* bt obsi ssb densit* densidad
		rendement* rendimiento* acoustic* acoustique* acustic* crucero*`)
	effortWords = words(`effort* esfuerzo* eff days jours dias hours heures horas hooks hamecons anzuelos trips sorties marees viajes mareas
		boats vessels bateaux navires pirogues barcos embarcaciones sets hauls tows lances traps casiers nasas`)
	effortUnits = words("unit* unidad day jour dia hour heure hora h hr d j hook trip sortie maree viaje marea boat vessel bateau barco set haul tow trait lance trap casier nasa km")
	stockWords  = words("stock stocks stockid species espece* especie* fishery pecherie pesqueria poblacion taxon")
	errorWords  = words(`se sd cv var variance varianza stderr stdev dev deviation sigma error* erreur* ecart desviacion ci ic lower upper low high lo hi lci uci lcl ucl
		inf sup min max log ln`)
	otherWords = words(`record records geom n no id count month* mois mes quarter trimestre week price* prix precio* cost* cout* revenue* ingreso* usd eur
		euros tac quota* cuota* temp* sst rain* depth profondeur profundidad lat lon long latitud* longitud* length taille talla age edad recruit* recrut* reclut*
		note notes nota notas comment* coment* remar* observ* source fuente flag code discard* rejet* descarte* sample* unnamed f`)
	valueWords = words("value valeur valor")
	totalWords = words("total* totaux subtotal* sum somme suma mean average avg moyenne media promedio median* min* max* all ensemble")
)

var plainLetters = strings.NewReplacer("á", "a", "à", "a", "â", "a", "é", "e", "è", "e", "ê", "e", "í", "i", "î", "i", "ó", "o", "ô", "o",
	"ú", "u", "û", "u", "ñ", "n", "ç", "c", "c.p.u.e", "cpue")

// wordsOf splits a heading such as "TotalCatch_kg" into plain words.
func wordsOf(heading string) []string {
	var spaced []rune
	for i, r := range heading {
		if n := len(spaced); n > 0 && unicode.IsUpper(r) && unicode.IsLower(spaced[n-1]) && i+1 < len(heading) {
			spaced = append(spaced, ' ')
		}
		if !unicode.Is(unicode.Mn, r) && i < 200 {
			spaced = append(spaced, r)
		}
	}
	return strings.FieldsFunc(plainLetters.Replace(strings.ToLower(string(spaced))), func(r rune) bool { return !unicode.IsLetter(r) })
}

func (v vocabulary) has(word string) bool {
	return slices.ContainsFunc(v, func(known string) bool {
		stem, isStem := strings.CutSuffix(known, "*")
		return word == stem || isStem && strings.HasPrefix(word, stem)
	})
}

func (v vocabulary) in(heading string) bool { return slices.ContainsFunc(wordsOf(heading), v.has) }

// isRatio reports a heading such as "kg/h", "catch rate" or "catch per trip". Tonnes a year are still a catch.
func isRatio(heading string) bool {
	all := wordsOf(strings.ReplaceAll(heading, "/", " per "))
	per := slices.IndexFunc(all, words("per par por").has)
	return slices.ContainsFunc(all, words("rate rates taux tasa").has) ||
		per > 0 && (slices.ContainsFunc(all[per:], effortWords.has) || slices.ContainsFunc(all[per:], effortUnits.has))
}

// roleOf returns the role that a heading names, if any.
func roleOf(heading string) string {
	name, _, _ := strings.Cut(heading, "(") // a unit or a remark follows
	switch {
	case errorWords.in(name) || words("price* prix precio* usd eur euros").in(heading):
		return roleOther
	case indexWords.in(name) && (!catchWords.in(name) || !words("biomas*").in(name)):
		return roleIndex
	case effortWords.in(name) && !isRatio(name) && (!catchWords.in(name) || words("effort* esfuerzo*").in(name)):
		return roleEffort
	case isRatio(heading) && (catchWords.in(heading) || weightWords.in(heading) || effortWords.in(heading) || effortUnits.in(heading)):
		return roleIndex
	case catchWords.in(name) && !valueWords.in(name) && !words("tac quota* cuota* limit*").in(name):
		return roleCatch
	case indexWords.in(heading):
		return roleIndex
	case yearWords.in(name):
		return roleYear
	case otherWords.in(name) || valueWords.in(name) && catchWords.in(name):
		return roleOther
	case effortWords.in(heading) || strings.EqualFold(heading, "e"):
		return roleEffort
	}
	return ""
}

// isYearHeading reports whether a cell could head the years.
func isYearHeading(cell string) bool {
	if len(cell) > 60 || !strings.ContainsAny(cell, "aeyAEY") {
		return false
	}
	return roleOf(cell) == roleYear || roleOf(cell) == "" && timeWords.in(cell)
}

// tonnesIn returns the tonnes in the unit that a heading names, or zero if it names none that is known.
func tonnesIn(heading string) float64 {
	scale := 1.0
	switch {
	case words("million* millon*").in(heading):
		scale = 1e6
	case strings.Contains(heading, "000") && !strings.Contains(heading, "2000") || strings.ContainsAny(heading, "³^") || words("thousand* millier* mil miles mille").in(heading):
		scale = 1000
	}
	switch {
	case words("kt kilotonne*").in(heading):
		return 1000 * scale
	case words("kg kgs kilo kilos kilogram*").in(heading):
		return scale / 1000
	case words("lb lbs pounds livres libras").in(heading):
		return scale * 0.00045359237
	case words("t mt tm tonne* ton tons tonelada*").in(heading):
		return scale
	}
	return 0
}
