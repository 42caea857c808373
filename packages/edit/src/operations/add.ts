import { ControlField, DataField, type Field, type PlainField } from '@marc/core'
import type { Operation } from '../changes.ts'
import type { AddEdit } from '../edit.ts'
import { parseField } from '../field-notation.ts'
import { under } from '../mistakes.ts'
import { checkFits } from '../parts.ts'
import { type Choice, checkNames, choicesFor, fillIn } from '../values.ts'

function templateOf({ add, values }: AddEdit): PlainField {
  const template = parseField(add)
  // Elsewhere braces are just text, but .mrk has names such as {eacute}, which would need MARC-8's tables.
  if (values || add.trimStart().startsWith('=')) checkNames(add, values)
  if (!values && 'value' in template) checkFits({ tag: template.tag, codes: '', isConditional: false }, template.value)
  return template
}

function fieldFrom(template: PlainField, choice: Choice): Field {
  if ('value' in template) return new ControlField(template.tag, fillIn(template.value, choice))
  const field = new DataField(template.tag, template.ind1, template.ind2)
  for (const { code, value } of template.subfields) field.append(code, fillIn(value, choice))
  return field
}

export function addition(edit: AddEdit): Operation {
  const template = under('add', () => templateOf(edit))
  const choices = under('values', () => choicesFor(edit.add, edit.values))
  return (record, changes) => {
    for (const choice of choices(record)) {
      const field = fieldFrom(template, choice)
      if (!changes.additions.has(field) && changes.admits(field.tag)) changes.addField(field)
    }
  }
}
