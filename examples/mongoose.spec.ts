import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
import { expect } from 'chai';
import { Fixture } from 'class-fixture';
import mongoose, { Types } from 'mongoose';

@Schema({ _id: false })
class Ingredient {
  @Prop({ required: true, lowercase: true, maxlength: 20 }) name: string;
  @Prop({ required: true, min: 1, max: 500 }) grams: number;
}

@Schema({ timestamps: true })
class Recipe {
  @Prop({ required: true, unique: true, match: /^[a-z]+(-[a-z]+)*$/ }) slug: string;
  @Prop({ enum: ['draft', 'published'], default: 'draft' }) state: string;
  @Prop({ type: mongoose.Schema.Types.ObjectId, ref: 'Cook', required: true }) cook: Types.ObjectId;
  @Prop({ type: [Ingredient] }) ingredients: Ingredient[];
}

const RecipeModel = mongoose.model(
  'Recipe',
  SchemaFactory.createForClass(Recipe).set('autoIndex', false).set('autoCreate', false),
);

const weightOf = (recipe: Recipe) => recipe.ingredients.reduce((sum, { grams }) => sum + grams, 0);

describe('a Mongoose schema, with no server', () => {
  it('weighs a recipe', async () => {
    const recipe = new Fixture().build(Recipe).with('ingredients.*.grams', 100).create();

    const document = new RecipeModel(recipe);

    await document.validate();
    expect(weightOf(document)).to.equal(100 * recipe.ingredients.length);
  });

  for (const { label, path, value } of new Fixture().invalidCases(Recipe)) {
    it(`refuses a recipe whose ${label}`, async () => {
      const error = await new RecipeModel(value).validate().catch((thrown) => thrown);

      expect(Object.keys(error.errors).join()).to.contain(path);
    });
  }
});
