package projection

import (
	"math"

	"spillover/engine/internal/format/text"
)

// What a verdict counts as a change, beside the same sea with no reserves.
const (
	clearInside = 0.1
	clearStock  = 0.05
	clearCatch  = 0.02
	// emptied is the share of the unfished stock below which a sea counts as fished out.
	emptied = 0.02
)

// situation is what a verdict needs besides the assessment's own figures.
type situation struct {
	planned, compensates bool
	depletion            float64
	// fish and catch are the end of the run with no reserves, over today's.
	fish, catch float64
}

func (a *Assessment) judge(s situation) {
	o := a.Outlook
	a.Effect = "nothing"
	if !s.planned {
		a.Effect = "none"
	}
	say := func(sentences ...*text.Message) { a.Verdict = append(a.Verdict, sentences...) }
	switch {
	case a.UnfishedStock == 0:
		say(text.New("This map has no habitat for this species, so there is nothing to protect or to catch."))
	case !s.compensates:
		say(text.New("At a steepness of 0.2 this species only just replaces itself. It cannot persist under any fishing, so there is no fishery to start from."))
	case a.FToday == 0:
		say(text.New("Nobody fishes this stock today, so a reserve has nothing to change."))
	case !s.planned && a.dwindles(s):
		say(text.New("With no reserve, this species cannot persist under so much fishing: it dwindles away."))
	case !s.planned && math.Abs(*o.Fish-1) < 0.005:
		say(text.New("With no reserve, the stock stays as it is today: {share}% of an unfished one.", "share", percent(s.depletion)))
	case !s.planned:
		say(text.New("With no reserve, the stock after {years} years is {times} times today's.", "years", o.Years, "times", times(*o.Fish)), a.catchSentence())
	case a.HabitatShare == 0 && a.ReserveShare > 0:
		say(text.New("This plan covers none of the species' habitat, so it does nothing for it."))
	default:
		a.weigh(s)
	}
}

// dwindles reports whether the stock is lost in the long run.
func (a *Assessment) dwindles(s situation) bool {
	fish := *a.Outlook.Fish
	if a.LongRun != nil {
		fish = *a.LongRun.Fish
	}
	return fish < 0.5 && fish*s.depletion < emptied/10
}

func (a *Assessment) weigh(s situation) {
	o := a.Outlook
	fish, catch := *o.Fish/s.fish-1, *o.Catch/s.catch-1
	more := fish > clearStock || orNaN(o.Inside)/s.fish-1 > clearInside
	lostWith, lostWithout := *o.Fish < 0.5 && *o.Fish*s.depletion < emptied, s.fish < 0.5 && s.fish*s.depletion < emptied
	switch {
	case lostWith:
		a.Effect = "lost"
	case lostWithout && catch > 0:
		a.Effect = "rescue"
	case catch < -clearCatch && more:
		a.Effect = "trade"
	case catch < -clearCatch || fish < -clearStock:
		a.Effect = "cost"
	case more || catch > clearCatch:
		a.Effect = "gain"
	}
	switch {
	case a.Effect == "lost":
		a.Verdict = []*text.Message{text.New("This plan is not enough: under so much fishing the species all but vanishes within {years} years.", "years", o.Years)}
	case a.Effect == "nothing" && math.Abs(s.fish-1) < 0.005:
		a.Verdict = []*text.Message{text.New("For this species the plan does next to nothing: after {years} years the stock and the catch are much as they are today.", "years", o.Years)}
	case o.Inside == nil: // the reserves have ended
		a.Verdict = []*text.Message{text.New("With no reserve, the stock after {years} years is {times} times today's.", "years", o.Years, "times", times(*o.Fish)), a.catchSentence()}
	case o.Outside == nil && *o.Catch == 0:
		a.Verdict = []*text.Message{a.insideSentence(), text.New("All the habitat is closed, so nothing is caught.")}
	case o.Outside == nil:
		a.Verdict = []*text.Message{a.insideSentence(), a.catchSentence()}
	default:
		a.Verdict = []*text.Message{a.insideSentence(), a.outsideSentence(), a.catchSentence()}
	}
}

func (a *Assessment) insideSentence() *text.Message {
	o := a.Outlook
	longer := math.Round(orNaN(o.Longer))
	if longer < 3 {
		longer = math.Round(10*orNaN(o.Longer)) / 10
	}
	values := []any{"years", o.Years, "times", times(*o.Inside), "cm", longer}
	if longer >= 0.1 {
		return text.New("In {years} years the stock inside is {times} times today's, and {cm} cm longer on average.", values...)
	}
	return text.New("In {years} years the stock inside is {times} times today's.", values...)
}

func (a *Assessment) outsideSentence() *text.Message {
	switch change := *a.Outlook.Outside - 1; {
	case change >= clearCatch:
		return text.New("Outside it grows by {change}%.", "change", percent(change))
	case change <= -clearCatch:
		return text.New("Outside it shrinks by {change}%.", "change", percent(change))
	}
	return text.New("Outside it stays about the same.")
}

func (a *Assessment) catchSentence() *text.Message {
	fall, change := 1-*a.LowestCatch, *a.Outlook.Catch-1
	values := []any{"fall", percent(fall), "change", percent(change), "year", math.Ceil(orNaN(a.CatchRecovers)), "years", a.Outlook.Years}
	switch {
	case fall < 0.01 && change < 0.01:
		return text.New("The catch hardly changes.")
	case fall < 0.01:
		return text.New("The catch never falls, and ends {change}% higher.", values...)
	case change >= 0.01:
		return text.New("The catch falls by {fall}%, is back in year {year}, and ends {change}% higher.", values...)
	case a.CatchRecovers != nil:
		return text.New("The catch falls by {fall}%, and is back in year {year}.", values...)
	case change > -0.01:
		return text.New("The catch falls by {fall}%, and is all but back by year {years}.", values...)
	case a.LongRun != nil && *a.LongRun.Catch >= 1:
		return text.New("The catch falls by {fall}%, and comes back only after year {years}.", values...)
	case percent(fall) == percent(change):
		return text.New("The catch falls by {fall}%, and does not come back.", values...)
	}
	return text.New("The catch falls by {fall}% at worst, and is still {change}% lower in year {years}.", values...)
}

func percent(change float64) float64 { return max(1, math.Round(100*math.Abs(change))) }

// times rounds a multiple so that its change from 1 still shows.
func times(multiple float64) float64 {
	if multiple > 0.95 && multiple < 1.5 {
		return text.Significant(multiple, 3)
	}
	return text.Significant(multiple, 2)
}
