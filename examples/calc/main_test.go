package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestValues(t *testing.T) {
	for text, want := range map[string]float64{
		"2 * (3 + sqrt(16))": 14,
		"1-2-3":              -4,
		"8/2/2 + .5e1":       7,
		"2^3^2":              512,
		"-2^2 * 2^-1":        -2,
		"abs(\n\t--1 - 4)":   3,
	} {
		if got, err := calculate(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":             `1:1: unexpected token "<EOF>"`,
		"1 2":          `1:3: unexpected token "2"`,
		"(1 + 2":       `1:7: unexpected token "<EOF>"`,
		"größe(1) % 2": `1:10: invalid input text "%"`,
		"1 +\n  tg(1)": "2:3: unknown function tg",
	} {
		if _, err := calculate(text); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q gives the error %v, want %s", text, err, want)
		}
	}
}
